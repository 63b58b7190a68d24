<?xml version="1.0" encoding="UTF-8"?>
<!-- Uses ngfa as a library. Run "mvn install" at ngfa's root, then "mvn -q compile exec:java" here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>ngfa-library-example</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <exec.mainClass>example.FitAndPredict</exec.mainClass>
  </properties>

  <dependencies>
    <!-- Brings ngfa-core, which is enough on its own where nothing is read or saved. -->
    <dependency>
      <groupId>org.ngfa</groupId>
      <artifactId>ngfa-io</artifactId>
      <version>1.2.0</version>
    </dependency>
    <!-- ngfa logs through the Log4j API; any of its back ends will do. -->
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-to-jul</artifactId>
      <version>2.26.1</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
      </plugin>
    </plugins>
  </build>
</project>
