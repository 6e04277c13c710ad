package samples.drivers;

import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Safelist;

/**
 * Each round parses a page of articles, edits it through selectors, prints it and sanitises a part.
 * On JDK 17, 2,000 rounds make about 28 million objects.
 */
public final class JsoupDriver {
  private static final int ARTICLES = 50;

  private JsoupDriver() {}

  public static void main(String[] arguments) throws Exception {
    Rounds.play(arguments, 20, JsoupDriver::edit);
  }

  static String edit(Random random) {
    Document page = Jsoup.parse(page(random), "https://example.org/");
    page.select("aside.advert").remove();
    for (Element link : page.select("article a[href]")) {
      link.attr("href", link.absUrl("href")).addClass("checked");
    }
    Element contents = page.body().prependElement("ol");
    for (Element heading : page.select("article > h2")) {
      contents.appendElement("li").text(heading.text());
    }
    return page.outerHtml() + Jsoup.clean(page.expectFirst("article").html(), Safelist.basic());
  }

  private static String page(Random random) {
    StringBuilder html = new StringBuilder("<!doctype html><title>News</title>");
    for (int i = 0; i < ARTICLES; i++) {
      html.append("<article id=a").append(i).append("><h2>").append(Words.several(random, 3));
      html.append("</h2><p>").append(Words.several(random, 12)).append(" &amp; <a href=/");
      html.append(Words.one(random)).append("><em>more</em></a><table>");
      for (int row = random.nextInt(6); row >= 0; row--) {
        html.append("<tr><td>").append(Words.one(random)).append("<td>").append(row);
      }
      html.append("</table><aside class=advert><b>Buy</b> now</aside></article>");
    }
    return html.toString();
  }
}
