#pragma once

// What the pool and a worker say to each other. A message's first string is its kind.
//
//     pool:   start, load, device, memory    worker: ready, or problem; nothing if it is to load nothing
//     pool:   job                            worker: any number of fetch, then result or problem
//     worker: fetch, name                    pool:   file, or problem

#include "renderer/base/problem.hpp"
#include "renderer/gl/context.hpp"
#include "renderer/jobs/job.hpp"
#include "server/pool/channel.hpp"

namespace shadelab {

Message encode(const Job& job);
Message encode(Result result);
Message encode(const Problem& problem);
Message encode(const gl::DeviceInfo& device);

/// Returns if `message` is of that kind and has at least `size` strings. Throws the `Problem` that it carries,
/// or else `ChannelBroken`. So does each decoder.
void expect(const Message& message, std::string_view kind, size_t size);

Job decodeJob(Message message);
Result decodeResult(Message message);
gl::DeviceInfo decodeDevice(const Message& message);

}  // namespace shadelab
