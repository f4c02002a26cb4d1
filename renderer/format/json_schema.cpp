#include "renderer/format/json_schema.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "renderer/format/color.hpp"

namespace shadelab {
namespace {

using Kind = Type::Kind;

Json plainNumber(double number) {
    return number == std::floor(number) ? Json(static_cast<int64_t>(number)) : Json(number);
}

class SchemaWriter {
public:
    Json write(const Type& type) {
        switch (type.kind) {
            case Kind::Boolean: return {{"type", "boolean"}};
            case Kind::Integer:
            case Kind::Number: return writeNumber(type);
            case Kind::Text: return {{"type", "string"}};
            case Kind::Choice: return {{"enum", type.choices}};
            case Kind::Color: return writeColor(type);
            case Kind::List:
            case Kind::Tuple: return writeList(type);
            case Kind::Record: return writeRecord(type);
            case Kind::Table: return {{"type", "object"}, {"additionalProperties", write(type.parts[0])}};
            case Kind::Either: return {{"anyOf", writeParts(type)}};
            case Kind::Unchecked:
            case Kind::Reference: return writeReference(type.target());
            case Kind::Any: return Json::object();
        }
        return {};
    }

    Json definitions = Json::object();

private:
    static Json writeNumber(const Type& type) {
        Json schema = {{"type", type.kind == Kind::Integer ? "integer" : "number"}};
        if (type.min > -Type::largest) schema[type.openRange ? "exclusiveMinimum" : "minimum"] = plainNumber(type.min);
        if (type.max < Type::largest) schema[type.openRange ? "exclusiveMaximum" : "maximum"] = plainNumber(type.max);
        return schema;
    }

    Json writeColor(const Type& type) {
        const Type channel = types::number(0, 1);
        const Json hex = {{"type", "string"}, {"pattern", "^#([0-9a-fA-F]{3}){1,2}$"}};
        definitions["color"] = {
            {"anyOf", {write(channel), write(types::list(channel, 3, 3)), hex, write(types::choice(colorNames()))}}};
        const Json color = {{"$ref", "#/$defs/color"}};
        return type.choices.empty() ? color : Json{{"anyOf", {color, write(types::choice(type.choices))}}};
    }

    Json writeParts(const Type& type) {
        Json parts = Json::array();
        for (const Type& part : type.parts) parts.push_back(write(part));
        return parts;
    }

    Json writeList(const Type& type) {
        Json schema = {{"type", "array"}};
        if (type.kind == Kind::Tuple) {
            schema["prefixItems"] = writeParts(type);
        } else {
            schema["items"] = write(type.parts[0]);
        }
        if (type.min > 0) schema["minItems"] = plainNumber(type.min);
        if (type.max < Type::largest) schema["maxItems"] = plainNumber(type.max);
        return schema;
    }

    Json writeRecord(const Type& type) {
        Json schema = {{"type", "object"}, {"additionalProperties", false}};
        for (const Key& key : type.keys) {
            Json property = write(key.type);
            property["description"] = key.help;
            if (key.fallback) property["default"] = *key.fallback;
            if (key.required) schema["required"].push_back(key.name);
            schema["properties"][key.name] = std::move(property);
        }
        return schema;
    }

    Json writeReference(const Type& record) {
        const std::string name = record.name.substr(record.name.rfind(' ') + 1);
        if (!definitions.contains(name)) {
            definitions[name] = true;  // holds the place while a type that contains itself is written
            Json schema = write(record);
            definitions[name] = std::move(schema);
        }
        return {{"$ref", "#/$defs/" + name}};
    }
};

}  // namespace

std::string jsonSchema(const Type& type, const std::string& title) {
    SchemaWriter writer;
    Json schema = writer.write(type);
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema";
    schema["title"] = title;
    if (!writer.definitions.empty()) schema["$defs"] = writer.definitions;
    return schema.dump(2) + "\n";
}

}  // namespace shadelab
