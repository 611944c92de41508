@echo off
rem Runs xtcal on Windows. No path is expanded inside brackets, where the ")" of "Program Files (x86)" would end them.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the real exit status.
set "ERRORLEVEL="
set "XTCAL_LIB=%~dp0..\lib"
if not exist "%XTCAL_LIB%\javafx\win" goto no_lib

set "XTCAL_JAVA=java.exe"
if not defined JAVA_HOME goto check
rem JAVA_HOME is often set with quotation marks in it.
set "XTCAL_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
rem Java knows this option from version 17 on.
"%XTCAL_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 <nul
if not "%ERRORLEVEL%"=="0" goto no_java

set "XTCAL_HEAP=-Xms128m -Xmn64m"
if "%~1"=="gui" if not defined XTCAL_JAVA_OPTIONS set "XTCAL_HEAP=-Xms512m -Xmn256m"
"%XTCAL_JAVA%" -XX:+UseSerialGC %XTCAL_HEAP% -XX:MaxRAMPercentage=50 -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr %XTCAL_JAVA_OPTIONS% -cp "%XTCAL_LIB%\*;%XTCAL_LIB%\javafx\win\*" xtcal.app.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
>&2 echo error: "%XTCAL_JAVA%" was not found, or is older than version 17; install Java 17 or later, or set JAVA_HOME to its folder
exit /b 2

:no_lib
>&2 echo error: "%XTCAL_LIB%" was not found; unpack the whole archive, and put its bin folder on PATH instead of copying this file
exit /b 2
