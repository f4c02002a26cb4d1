import { pictureRoute, shaderFiles } from "./work.js";
/** @import { Work } from "./work.js" */

// Linux refuses an argument over 128 KiB, and a character takes up to three bytes. printf is built into the shell.
const LONGEST_ARGUMENT = 40_000;

/** @param {string} text */
const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * A command for a POSIX shell. Under these options, no character of the text has a meaning for curl.
 * @param {Work} work
 * @param {{base: string, output: string, needsToken: boolean}} options
 */
export function curlCommand(work, { base, output, needsToken }) {
  const files = shaderFiles(work);
  const isPiped = work.scene.length > LONGEST_ARGUMENT;
  const asBody = isPiped ? "--data-binary @-" : `--data-raw ${quote(work.scene)}`;
  const asPart = isPiped ? "--form scene=@-" : `--form-string ${quote(`scene=${work.scene}`)}`;
  const command = [
    `curl --fail ${quote(new URL(pictureRoute(work), base).href)} --output ${quote(output)}`,
    ...(needsToken ? ['--header "Authorization: Bearer $SHADELAB_TOKEN"'] : []),
    files.length > 0 ? asPart : asBody,
    ...files.map(({ name, text }) => `--form-string ${quote(`${name}=${text}`)}`),
  ].join(" \\\n  ");
  return isPiped ? `printf %s ${quote(work.scene)} |\n${command}` : command;
}
