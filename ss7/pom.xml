<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mnpsrf</groupId>
    <artifactId>mnp-srf</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ss7</artifactId>
  <description>The SS7 front end: the ring, the classifier, the relay and its services</description>

  <dependencies>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>portability</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>sigtran</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The system tests write their captures with these tests' messages. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
