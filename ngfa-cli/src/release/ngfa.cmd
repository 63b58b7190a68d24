@echo off
rem Starts ngfa with the Vector API. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "NGFA_JAVA=java.exe"
if defined JAVA_HOME set "NGFA_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The line reads: openjdk version "17.0.2". Java 8 calls itself 1.8.
set "NGFA_VERSION="
for /f "tokens=2,3" %%a in ('call "%NGFA_JAVA%" -version 2^>^&1') do if "%%~a"=="version" set "NGFA_VERSION=%%~b"
if not defined NGFA_VERSION goto absent
if "%NGFA_VERSION:~0,2%"=="1." set "NGFA_VERSION=%NGFA_VERSION:~2%"
for /f "delims=.-+_" %%a in ("%NGFA_VERSION%") do set "NGFA_VERSION=%%a"
if %NGFA_VERSION% LSS 17 goto old

"%NGFA_JAVA%" --add-exports java.base/jdk.internal.module=ALL-UNNAMED -XX:MaxRAMPercentage=80 -Dsun.misc.unsafe.memory.access=allow "-Dngfa.home=%~dp0." %JAVA_OPTS% -jar "%~dp0ngfa.jar" %*
exit /b %ERRORLEVEL%

:absent
call "%NGFA_JAVA%" -version
echo Error: ngfa needs Java 17 or newer. Install it, or point JAVA_HOME at it. 1>&2
exit /b 1

:old
echo Error: ngfa needs Java 17 or newer, but "%NGFA_JAVA%" is Java %NGFA_VERSION%. Set JAVA_HOME. 1>&2
exit /b 1
