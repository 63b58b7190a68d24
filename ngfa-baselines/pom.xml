<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ngfa</groupId>
    <artifactId>ngfa-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>ngfa-baselines</artifactId>
  <description>GFA, sGFA, ssGFA, BASS, BIBFA and BCCA</description>

  <dependencies>
    <dependency>
      <groupId>org.ngfa</groupId>
      <artifactId>ngfa-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
