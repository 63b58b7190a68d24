@echo off
rem Starts ngfa with the Vector API. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "NGFA_JAVA=java.exe"
if defined JAVA_HOME set "NGFA_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%NGFA_JAVA%" goto start
if not defined JAVA_HOME where /q java.exe && goto start
echo Error: ngfa needs Java 17 or newer. Install it, or point JAVA_HOME at it. 1>&2
exit /b 1

:start
"%NGFA_JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=80 -Dsun.misc.unsafe.memory.access=allow "-Dngfa.home=%~dp0." %JAVA_OPTS% -jar "%~dp0ngfa.jar" %*
exit /b %ERRORLEVEL%
