<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ngfa</groupId>
    <artifactId>ngfa-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>ngfa-testkit</artifactId>
  <description>Tests for the authors of plug-ins</description>

  <dependencies>
    <dependency>
      <groupId>org.ngfa</groupId>
      <artifactId>ngfa-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>
</project>
