# Reads {"Engine", "Patterns", "Texts"}, and writes for each pattern null if the engine rejects
# it, or else for each text its matches, each as the byte offsets of all its groups.
import ctypes as c, ctypes.util, json, re, sys, warnings

warnings.simplefilter("ignore")


def in_python(pattern, texts):
    try:
        compiled = re.compile(pattern)
    except (re.error, OverflowError, ValueError):
        return None

    def offsets(text, match):
        return [len(text[:at].encode()) if at >= 0 else -1 for group in match.regs for at in group]

    try:
        return [[offsets(text, match) for match in compiled.finditer(text)] for text in texts]
    except SystemError:  # a fault of the engine, which no translation can share
        return [[[-2]] for _ in texts]


def load_pcre():
    lib = c.CDLL(ctypes.util.find_library("pcre2-8") or "libpcre2-8.so.0")
    handle, size = c.c_void_p, c.c_size_t
    for name, result, arguments in [
        ("compile", handle, [c.c_char_p, size, c.c_uint32, handle, handle, handle]),
        ("match_data_create_from_pattern", handle, [handle, handle]),
        ("match", c.c_int, [handle, c.c_char_p, size, size, c.c_uint32, handle, handle]),
        ("get_ovector_count", c.c_uint32, [handle]),
        ("get_ovector_pointer", c.POINTER(c.c_ssize_t), [handle]),
    ]:
        function = getattr(lib, f"pcre2_{name}_8")
        function.restype, function.argtypes = result, arguments
    return lib


def in_pcre(pattern, texts):
    utf, not_empty_at_start = 0x80000, 8
    source = pattern.encode()
    code = pcre.pcre2_compile_8(source, len(source), utf, c.byref(c.c_int()), c.byref(c.c_size_t()), None)
    if not code:
        return None
    data = pcre.pcre2_match_data_create_from_pattern_8(code, None)
    vector, groups = pcre.pcre2_get_ovector_pointer_8(data), pcre.pcre2_get_ovector_count_8(data)
    answers = []
    for text in map(str.encode, texts):
        matches, start, options = [], 0, 0
        while len(matches) < 50 and (count := pcre.pcre2_match_8(code, text, len(text), start, options, data, None)) > 0:
            matches.append(vector[: 2 * count] + [-1] * 2 * (groups - count))
            start, options = vector[1], not_empty_at_start if vector[0] == vector[1] else 0
        answers.append(matches)
    return answers


question = json.load(sys.stdin)
if sys.version_info[:2] < (3, 11):
    sys.exit("MISSING: Python 3.11")
run = in_python
if question["Engine"] == "pcre":
    try:
        pcre, run = load_pcre(), in_pcre
    except OSError:
        sys.exit("MISSING: libpcre2-8")
json.dump([run(pattern, question["Texts"]) for pattern in question["Patterns"]], sys.stdout)
