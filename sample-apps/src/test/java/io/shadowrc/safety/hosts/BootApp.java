package io.shadowrc.safety.hosts;

import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** A Spring Boot application, whose configuration Spring subclasses at run time. */
@Configuration
public class BootApp {
  @Bean
  public StringBuilder greeting() {
    return new StringBuilder("booted by ");
  }

  public static void main(String[] arguments) {
    SpringApplication application = new SpringApplication(BootApp.class);
    application.setBannerMode(Banner.Mode.OFF);
    application.setLogStartupInfo(false);
    try (var context = application.run()) {
      System.out.println(
          context.getBean(BootApp.class).greeting()
              + BootApp.class.getClassLoader().getClass().getSimpleName());
    }
    Ring.dropPairs();
  }
}
