package org.ngfa.core.sets;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UnicodeForm;

/** Reads the GMT format: on each line a set's name, its description and its members, with tabs between them. A {@link SetTable} is read too. */
final class GmtFile {
    private static final int LARGEST_BYTES = 1 << 28;

    /** Enrichr's libraries write a weight after each member. */
    private static final Pattern WEIGHT = Pattern.compile(",-?\\d+\\.\\d+$");

    private static final String OR_A_TABLE =
            " A file that does not end in .gmt may also be a table: of pairs under the headings"
                    + " set and gene, or of 0 and 1 with names in its first row and column.";

    private final Path file;
    private final Map<String, List<String>> sets = new LinkedHashMap<>();

    /** A large collection names each gene hundreds of times. */
    private final Map<String, String> memberOfField = new HashMap<>();

    private GmtFile(Path file) {
        this.file = file;
    }

    static Map<String, List<String>> read(Path file) {
        GmtFile reader = new GmtFile(file);
        String text = reader.text();
        Optional<Map<String, List<String>>> table = SetTable.read(file, text);
        table.ifPresent(reader.sets::putAll);
        Iterator<String> lines = (table.isPresent() ? "" : text).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            reader.add(lines.next(), number);
        }
        if (reader.sets.isEmpty()) {
            throw new InputException("'" + file + "' holds no set with a member. Each line of a GMT file has a name, a"
                    + " description and the members, with tabs between them." + OR_A_TABLE);
        }
        return reader.sets;
    }

    private void add(String line, int number) {
        List<String> fields =
                Arrays.stream(line.split("\t", -1)).map(GmtFile::unquoted).toList();
        if (fields.stream().allMatch(String::isEmpty) || fields.get(0).startsWith("#")) {
            return;
        }
        if (fields.size() == 1) {
            throw refusal(
                    number,
                    "There is no tab. A GMT file has a set's name, its description and its members on each line, with"
                            + " tabs between them, not commas or spaces. Start a line of comment with #." + OR_A_TABLE);
        }
        if (fields.get(0).startsWith("\"") && fields.get(0).indexOf('"', 1) < 0) {
            throw refusal(number, "The name's quotes do not close before the first tab. A name cannot hold a tab.");
        }
        if (fields.get(0).isEmpty()) {
            throw refusal(number, "The set has no name.");
        }
        List<String> members = fields.stream()
                .skip(2)
                .filter(field -> !field.isEmpty())
                .map(field -> memberOfField.computeIfAbsent(
                        field, text -> WEIGHT.matcher(text).replaceFirst("")))
                .toList();
        if (members.isEmpty() || keep(fields.get(0), members)) {
            return;
        }
        // Some collections use a name twice, and tell the sets apart by an identifier in the description.
        if (fields.get(1).isEmpty() || !keep(fields.get(0) + " (" + fields.get(1) + ")", members)) {
            throw refusal(number, "An earlier set is also named '" + fields.get(0) + "', and has other members.");
        }
    }

    /** Keeps the set; false if its name stands for other members already. */
    private boolean keep(String name, List<String> members) {
        return sets.computeIfAbsent(name, unused -> members).equals(members);
    }

    /** As a spreadsheet or R writes a field. */
    static String unquoted(String field) {
        String text = field.replace('\u00a0', ' ').replace("\uFEFF", "").strip();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"").strip()
                : text;
    }

    private String text() {
        byte[] bytes = bytes();
        String text;
        try {
            text = UnicodeForm.of(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException("'" + file + "' is not text. Unpack it, or save it as text with tabs.");
        }
        return text;
    }

    private byte[] bytes() {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InputException("There is no file of sets '" + file + "'.");
        }
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = isPacked(raw) ? new GZIPInputStream(raw) : raw) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw new InputException("'" + file + "' is too large to be a file of sets: it has over 256 MB.");
            }
            return bytes;
        } catch (IOException unreadable) {
            throw new InputException("Cannot read '" + file + "': " + unreadable.getMessage() + ".", unreadable);
        }
    }

    private static boolean isPacked(InputStream in) throws IOException {
        in.mark(2);
        boolean packed = (in.read() | (in.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return packed;
    }

    private InputException refusal(int line, String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }
}
