package dev.sinew.jdbc.database;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.regex.Pattern;

/** A JDBC URL with its passwords taken out, so that no driver can put one in a message or a log. */
record Url(String text, Properties secrets) {
  private static final Pattern SECRET = Pattern.compile("(?i)[?&;](\\w*password)=([^&]*)");

  static Url of(String url) {
    if (!url.startsWith("jdbc:sqlite:") && !url.startsWith("jdbc:postgresql:")) {
      throw new IllegalArgumentException(
          "A shared store needs a URL that starts with jdbc:sqlite: or jdbc:postgresql:, such as jdbc:sqlite:todos.db.");
    } else if (url.matches("jdbc:postgresql:[^=]*@.*")) {
      throw new IllegalArgumentException(
          "A JDBC URL has no user before its host. Write jdbc:postgresql://host/database?user=NAME&password=SECRET.");
    }
    Properties secrets = new Properties();
    String text =
        SECRET
            .matcher(url)
            .replaceAll(
                match -> {
                  secrets.setProperty(match.group(1), decode(match.group(2)));
                  return match.group().startsWith("?") ? "?" : "";
                });
    return new Url(text.replace("?&", "?").replaceFirst("\\?$", ""), secrets);
  }

  private static String decode(String secret) {
    try {
      return URLDecoder.decode(secret, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException holdsTheSecret) {
      throw new IllegalArgumentException(
          "The password in the URL has a % that starts no escape. Write it as %25.");
    }
  }

  boolean isSqlite() {
    return text.startsWith("jdbc:sqlite:");
  }

  /** Each connection to such a database has one of its own. */
  boolean isInMemory() {
    return text.equals("jdbc:sqlite:")
        || (isSqlite() && (text.contains(":memory:") || text.contains("mode=memory")));
  }

  @Override
  public String toString() {
    return text.replaceFirst("\\?.*", "");
  }
}
