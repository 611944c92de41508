# shellcheck shell=sh
# What the checkout's launcher and the archive's have in common. Both read this file with `.`.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# A small young generation keeps the resident size down. The heap still grows when a job needs it to.
memory='-XX:+UseSerialGC -Xms128m -Xmn64m -XX:MaxRAMPercentage=50'
# The window designs a filter at each move of a slider. In the smaller heap, full collections would hold it up.
window_memory='-Xms512m -Xmn256m'

fail() {
    printf 'error: %s\n' "$1" >&2
    exit 2
}

require_java() {
    command -v "$java" >/dev/null 2>&1 ||
        fail "$java was not found; install Java 17 or later, or set JAVA_HOME to its folder"
    # Java knows this option from version 17 on.
    "$java" --enable-native-access=ALL-UNNAMED -version >/dev/null 2>&1 </dev/null ||
        fail "$java does not start, or is older than version 17; install a newer Java, or set JAVA_HOME to its folder"
}

# The folder of JavaFX that fits. It goes by the Java, which may be an Intel one on an Arm Mac.
javafx_system() {
    case $(uname -s):$("$java" -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *os\.arch = //p') in
        Linux:amd64) echo linux ;;
        Darwin:x86_64) echo mac ;;
        Darwin:aarch64) echo mac-aarch64 ;;
        *) echo none ;;
    esac
}

# Sets $classes to the class-data archive, or fails. Its name ends in its size, because one that is cut short crashes Java.
find_classes() {
    for classes in "$stem"-*.jsa; do
        size=$(wc -c <"$classes") && [ "$classes" = "$stem-${size##* }.jsa" ] && return
    done 2>/dev/null
    classes=
    return 1
}

# Stores the classes that a rehearsal loads, ready parsed. The file is empty if this Java cannot make one, so that the
# attempt is not repeated.
store_classes() (
    draft=$(mktemp -d "$cache/draft.XXXXXX") || exit
    trap 'rm -rf "$draft"' EXIT
    trap 'exit 1' HUP INT TERM
    # shellcheck disable=SC2086
    "$java" $memory -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$draft/list" -cp "$classpath" \
        xtcal.app.cli.StartupTraining "$draft" &&
        "$java" $memory -Xshare:dump -XX:SharedClassListFile="$draft/list" -XX:SharedArchiveFile="$draft/classes" \
            -cp "$classpath" || : >"$draft/classes"
    size=$(wc -c <"$draft/classes")
    rm -f "$family"-*.jsa
    mv -f "$draft/classes" "$stem-${size##* }.jsa"
)

# start LIB CLASSPATH CACHE [ARGUMENT...] becomes xtcal. An empty CACHE means no class-data archive.
start() {
    lib=$1 classpath=$2 cache=$3
    shift 3
    case $lib in *:*) fail "$lib: Java cannot run from a path with a colon in it; move or rename the folder" ;; esac
    # The name changes with the Java and with the jars. Java checks both again, and ignores a file that does not fit.
    found=$(command -v "$java") || require_java
    sum=$(printf '%s\n' "$found" "$lib" | cksum)
    family=$cache/${sum%%[!0-9]*}
    sum=$(LC_ALL=C TZ=UTC0 ls -lnL "$found" "${classpath%%:*}" "$lib"/*.jar 2>/dev/null | cksum)
    stem=$family-${sum%%[!0-9]*} classes=
    if [ -z "$cache" ] || ! find_classes; then
        require_java
        { [ -n "$cache" ] && mkdir -p "$cache" && store_classes && find_classes; } >/dev/null 2>&1 </dev/null || :
    fi
    if [ "${1:-}" = gui ] && [ -d "$lib/javafx" ]; then
        javafx=$lib/javafx/$(javafx_system)
        [ -d "$javafx" ] || fail "the window needs Java for x86-64, or a Mac; the other commands work here"
        classpath="$classpath:$javafx/*"
    fi
    # The user's own options may limit the heap to less than the window's, and Java would then not start.
    if [ "${1:-}" = gui ] && [ -z "${XTCAL_JAVA_OPTIONS:-}" ]; then
        memory="$memory $window_memory"
    fi
    set -- -cp "$classpath" xtcal.app.cli.Main "$@"
    set -f
    # shellcheck disable=SC2086
    set -- ${XTCAL_JAVA_OPTIONS:-} "$@"
    if [ -s "$classes" ]; then
        set -- -XX:SharedArchiveFile="$classes" -XX:+VerifySharedSpaces "$@"
    fi
    # Java's own warnings would go to standard output, among the results.
    # shellcheck disable=SC2086
    exec "$java" $memory -Xshare:auto -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' \
        -XX:+DisplayVMOutputToStderr "$@"
}
