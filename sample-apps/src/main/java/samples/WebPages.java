package samples;

import java.util.ArrayList;
import java.util.List;

/**
 * Web sites whose pages all link back to a hub. A hub with many referrers is tenured, and then its
 * site dies.
 *
 * <p>The program builds 500 small sites of 4 pages and 500 large ones of 20: 1,000 hubs, 1,000
 * stylesheets and 12,000 pages. A large site's hub is tenured by its ninth link. The last column is
 * for a run with {@code permanent=*Stylesheet}, which is wrong about stylesheets: they die with
 * their sites. That option changes no other column.
 *
 * <pre>
 *                  hubs     hubs    pages    stylesheets leaked
 *                tenured   leaked   leaked   default  if permanent
 * rc                 0      1,000   12,000    1,000      1,000
 * jump-stack         0          0        0        0          0
 * permanent          0          0        0        0      1,000
 * tenured          500        500   10,000      500      1,000
 * tenured-grey     500          0        0        0      1,000
 * </pre>
 */
public final class WebPages {
  private static final int SITES = 1_000;
  private static final int SMALL = 4;
  private static final int LARGE = 20;

  private record Stylesheet(int bytes) {}

  private record Page(Hub home, int bytes) {}

  private static final class Hub {
    final Stylesheet stylesheet = new Stylesheet(2_000);
    final List<Page> pages = new ArrayList<>();

    // The hub lists each page at once, so every earlier link to it still counts toward its tenure.
    void publish(int bytes) {
      pages.add(new Page(this, bytes));
    }

    long crawl() {
      long bytes = 0;
      for (Page page : pages) {
        bytes += page.bytes() + page.home().stylesheet.bytes();
      }
      return bytes;
    }
  }

  private WebPages() {}

  public static void main(String[] arguments) {
    long bytes = 0;
    for (int site = 0; site < SITES; site++) {
      Hub hub = new Hub();
      int pages = site % 2 == 0 ? SMALL : LARGE;
      for (int page = 1; page <= pages; page++) {
        hub.publish(100 * page);
      }
      bytes += hub.crawl();
    }
    System.out.println("Crawled " + bytes + " bytes on " + SITES + " sites");
  }
}
