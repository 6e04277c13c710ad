package samples.drivers;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;

/** Four threads share one table in memory. In each round, each adds rows and reads them back. */
public final class SharedH2Driver {
  private static final String DATABASE = "jdbc:h2:mem:shared";
  private static final int ROWS = 100;

  private SharedH2Driver() {}

  public static void main(String[] arguments) throws Exception {
    try (Connection owner = DriverManager.getConnection(DATABASE);
        Statement statement = owner.createStatement()) {
      statement.execute("create table notes(id bigint primary key, text varchar(80))");
      Workers.play(arguments, 10, SharedH2Driver::writeAndRead);
    }
  }

  private static String writeAndRead(Random random) throws SQLException {
    StringBuilder read = new StringBuilder();
    try (Connection database = DriverManager.getConnection(DATABASE);
        PreparedStatement insert = database.prepareStatement("insert into notes values(?, ?)");
        PreparedStatement select =
            database.prepareStatement("select text from notes where id = ?")) {
      for (long id : random.longs(ROWS).toArray()) {
        insert.setLong(1, id);
        insert.setString(2, Words.several(random, 4));
        insert.execute();
        select.setLong(1, id);
        try (ResultSet rows = select.executeQuery()) {
          while (rows.next()) {
            read.append(rows.getString(1));
          }
        }
      }
    }
    return read.toString();
  }
}
