<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.shadowrc</groupId>
    <artifactId>shadowrc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sample-apps</artifactId>
  <name>ShadowRC sample apps</name>
  <description>Programs to watch, and the tests that watch them.</description>

  <properties>
    <!-- The JDK that tests fork. -->
    <forked.java.home>${java.home}</forked.java.home>
    <shadowrc.jar>${project.basedir}/../agent/target/shadowrc.jar</shadowrc.jar>
  </properties>

  <dependencies>
    <!-- Only so that the jar is built first: tests use it through -javaagent. -->
    <dependency>
      <groupId>io.shadowrc</groupId>
      <artifactId>shadowrc-agent</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <forked.java.home>${forked.java.home}</forked.java.home>
            <shadowrc.jar>${shadowrc.jar}</shadowrc.jar>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
