<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>shop</groupId>
  <artifactId>gated-build</artifactId>
  <version>1</version>
  <description>A user's project, apart from ShadowRC's build, that fails on a new leaking cycle.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- A JVM for each class of tests, so that there are reports to merge. -->
    <reuseForks>false</reuseForks>
    <shadowrc.jar>${maven.multiModuleProjectDirectory}/agent/target/shadowrc.jar</shadowrc.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.shadowrc</groupId>
      <artifactId>shadowrc</artifactId>
      <version>0.1.0</version>
      <scope>system</scope>
      <systemPath>${shadowrc.jar}</systemPath>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>cycles</id>
      <properties>
        <!-- The time in the name keeps the reports of earlier builds out. -->
        <maven.build.timestamp.format>yyyyMMddHHmmss</maven.build.timestamp.format>
        <forks>${project.build.directory}/fork-${maven.build.timestamp}</forks>
        <argLine>"-javaagent:${shadowrc.jar}=quiet,app=shop.*,report=${forks}-%p.json"</argLine>
        <surefire.exitTimeout>600</surefire.exitTimeout>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <commandlineArgs>
                    -jar "${shadowrc.jar}" report "${forks}-*.json"
                    --baseline cycles-baseline.json --fail-on new-pattern
                    --report target/cycles.json --report target/cycles.html
                  </commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
