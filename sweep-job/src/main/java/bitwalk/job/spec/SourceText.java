package bitwalk.job.spec;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/**
 * Turns a file, as any editor saved it, into text for the TOML parser.
 *
 * <p>Every key and value of a sweep is ASCII. So no code page has to be guessed, since a byte that
 * is not UTF-8 either stands in a comment or is a mistake, and typographic spaces, quotes and minus
 * signs can be made plain without changing any meaning.
 */
final class SourceText {
  private SourceText() {}

  static String decode(byte[] bytes) {
    return plain(new String(bytes, charset(bytes)));
  }

  static String plain(String text) {
    return text.replaceAll("[\\uFEFF\\u200B]|\\x1A\\z", "")
        .replaceAll("\\r+\\n|\\r", "\n")
        .replaceAll("\\p{Zs}", " ")
        .replaceAll("[\\u201C\\u201D\\u201E]", "\"")
        .replaceAll("[\\u2018\\u2019]", "'")
        .replaceAll("[\\u2212\\u2013]", "-");
  }

  /** Wide encodings show in the byte-order mark, or in the zero bytes of a first ASCII letter. */
  private static Charset charset(byte[] b) {
    if (b.length >= 4 && b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b.length >= 4 && b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (b.length >= 2 && (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF))) {
      return UTF_16BE;
    }
    if (b.length >= 2 && (b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE))) {
      return UTF_16LE;
    }
    return UTF_8;
  }
}
