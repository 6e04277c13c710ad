package samples.drivers;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;

/**
 * Each round opens a database in memory, fills two tables, changes them, runs a join and closes it.
 * On JDK 17, 300 rounds make about 26 million objects.
 */
public final class H2Driver {
  private static final int CUSTOMERS = 50;
  private static final int ORDERS = 500;

  private static final String SCHEMA =
      """
      create table customers(id int primary key, name varchar(40));
      create table orders(id int primary key, customer int references customers, total int);
      create index on orders(total)
      """;
  private static final String BEST_CUSTOMERS =
      """
      select c.name, sum(o.total) spent from customers c join orders o on o.customer = c.id
      where o.total > (select avg(total) from orders) group by c.name order by spent desc, c.name
      """;

  private H2Driver() {}

  public static void main(String[] arguments) throws Exception {
    Rounds.play(arguments, 3, H2Driver::trade);
  }

  private static String trade(Random random) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = database.createStatement()) {
      statement.execute(SCHEMA);
      database.setAutoCommit(false);
      fill(database, random);
      statement.execute("update orders set total = total * 2 where mod(id, 7) = 0");
      statement.execute("delete from orders where total < 100");
      database.commit();

      StringBuilder ranking = new StringBuilder();
      try (ResultSet rows = statement.executeQuery(BEST_CUSTOMERS)) {
        while (rows.next()) {
          ranking.append(rows.getString(1)).append(rows.getLong(2));
        }
      }
      return ranking.toString();
    }
  }

  private static void fill(Connection database, Random random) throws SQLException {
    try (PreparedStatement insert =
        database.prepareStatement("insert into customers values(?, ?)")) {
      for (int id = 0; id < CUSTOMERS; id++) {
        insert.setInt(1, id);
        insert.setString(2, Words.several(random, 2));
        insert.execute();
      }
    }
    try (PreparedStatement insert =
        database.prepareStatement("insert into orders values(?, ?, ?)")) {
      for (int id = 0; id < ORDERS; id++) {
        insert.setInt(1, id);
        insert.setInt(2, random.nextInt(CUSTOMERS));
        insert.setInt(3, random.nextInt(1_000));
        insert.execute();
      }
    }
  }
}
