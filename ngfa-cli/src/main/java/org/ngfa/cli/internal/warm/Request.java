package org.ngfa.cli.internal.warm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.io.table.internal.source.HandedObjects;

/**
 * One command from a package.
 *
 * @param arguments those of the command line
 * @param scratch a temporary folder that lasts as long as the request
 * @param objects the user's objects that the arguments name, as files in that folder
 * @param hidden the other temporary folders that the arguments name
 */
record Request(List<String> arguments, Path scratch, List<HandedObjects.Entry> objects, List<String> hidden) {
    private static final JsonMapper JSON = new JsonMapper();

    /** Reads a JSON object with a key for each component. An object has a {@code file}, a {@code name} and {@code auto}. */
    static Request parse(String line) throws IOException {
        JsonNode json = JSON.readTree(line);
        if (json.path("arguments").isEmpty() || !json.path("scratch").isTextual()) {
            throw new IOException("It has no arguments or no scratch folder.");
        }
        return new Request(
                texts(json.path("arguments")),
                Path.of(json.path("scratch").asText()),
                json.path("objects")
                        .valueStream()
                        .map(object -> new HandedObjects.Entry(
                                Path.of(object.path("file").asText()),
                                object.path("name").asText(),
                                object.path("auto").asBoolean()))
                        .toList(),
                texts(json.path("hidden")));
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
