# Answers each line of standard input, a Question in JSON, with an Answer. See engines.go.
import ctypes as c, ctypes.util, itertools, json, locale, re, signal, sys, warnings

warnings.simplefilter("ignore")
MOST_MATCHES, SHORT = 20, 8
UNKNOWN = {"Unknown": True}


def give_up(*_):
    raise TimeoutError


def in_python(pattern, patient):
    try:
        compiled = re.compile(pattern)
    except (re.error, OverflowError, ValueError, RecursionError):
        return None

    def see(text):
        def offsets(match):
            return match and [len(text[:at].encode()) if at >= 0 else -1 for group in match.regs for at in group]

        signal.setitimer(signal.ITIMER_VIRTUAL, 3 if patient else 0.02)
        try:
            return {
                "All": [offsets(match) for match in itertools.islice(compiled.finditer(text), MOST_MATCHES)],
                "Whole": None if patient else offsets(compiled.fullmatch(text)),
                "At": [offsets(compiled.match(text, at)) for at in range(len(text) + 1) if len(text) <= SHORT],
            }
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    return dict(compiled.groupindex), see


def load_pcre():
    try:
        lib = c.CDLL(ctypes.util.find_library("pcre2-8") or "libpcre2-8.so.0")
    except OSError:
        sys.exit("MISSING: libpcre2-8")
    handle, size = c.c_void_p, c.c_size_t
    for name, result, arguments in [
        ("compile", handle, [c.c_char_p, size, c.c_uint32, handle, handle, handle]),
        ("code_free", None, [handle]),
        ("pattern_info", c.c_int, [handle, c.c_uint32, handle]),
        ("match_data_create", handle, [c.c_uint32, handle]),
        ("match_context_create", handle, [handle]),
        ("set_match_limit", c.c_int, [handle, c.c_uint32]),
        ("match", c.c_int, [handle, c.c_char_p, size, size, c.c_uint32, handle, handle]),
        ("get_ovector_pointer", c.POINTER(c.c_ssize_t), [handle]),
    ]:
        function = getattr(lib, f"pcre2_{name}_8")
        function.restype, function.argtypes = result, arguments
    return lib


class PCRE:
    UTF, NOT_EMPTY_AT_START, ANCHORED, END_ANCHORED, NO_MATCH = 0x80000, 8, 0x80000000, 0x20000000, -1
    CAPTURE_COUNT, NAME_COUNT, NAME_SIZE, NAME_TABLE = 4, 17, 18, 19

    def __init__(self):
        self.lib = load_pcre()
        self.data = self.lib.pcre2_match_data_create_8(2000, None)
        self.context = self.lib.pcre2_match_context_create_8(None)
        self.code = None

    def info(self, what, kind=c.c_uint32):
        value = kind()
        self.lib.pcre2_pattern_info_8(self.code, what, c.byref(value))
        return value.value

    def compile(self, pattern, patient, options):
        source = pattern.encode()
        self.lib.pcre2_code_free_8(self.code)
        self.code = self.lib.pcre2_compile_8(source, len(source), options, c.byref(c.c_int()), c.byref(c.c_size_t()), None)
        if not self.code:
            return None
        self.lib.pcre2_set_match_limit_8(self.context, 20_000_000 if patient else 100_000)
        size, names = self.info(self.NAME_SIZE), {}
        for i in range(self.info(self.NAME_COUNT)):
            entry = self.info(self.NAME_TABLE, c.c_void_p) + i * size
            names.setdefault(c.string_at(entry + 2).decode(errors="replace"), int.from_bytes(c.string_at(entry, 2), "big"))
        return names, lambda text: self.see(text.encode(), patient)

    def match(self, text, start, options):
        count = self.lib.pcre2_match_8(self.code, text, len(text), start, options, self.data, self.context)
        if count == self.NO_MATCH:
            return None
        if count <= 0:
            raise TimeoutError
        return self.lib.pcre2_get_ovector_pointer_8(self.data)[: 2 * count] + [-1, -1] * (1 + self.info(self.CAPTURE_COUNT) - count)

    def see(self, text, patient):
        matches, start, options = [], 0, 0
        while len(matches) < MOST_MATCHES and (match := self.match(text, start, options)):
            matches.append(match)
            start, options = match[1], self.NOT_EMPTY_AT_START if match[0] == match[1] else 0
        return {"All": matches, "Whole": None if patient else self.match(text, 0, self.ANCHORED | self.END_ANCHORED)}


class POSIX:
    EXTENDED = 1

    def __init__(self):
        try:
            locale.setlocale(locale.LC_ALL, "C.UTF-8")
            self.lib = c.CDLL("libc.so.6")
        except (OSError, locale.Error):
            sys.exit("MISSING: glibc with the locale C.UTF-8")
        self.code = None

    def compile(self, pattern):
        bare = re.sub(r"\[\^?\]?(?:\[:\w+:\]|[^]])*\]|\\[^1-9bB<>`']", "a", pattern)
        if re.search(r"\\\d|\(\?", bare):  # a backreference is no part of POSIX, and can crash glibc
            return None
        # Large counts take it minutes. It also loses assertions when it copies a group for a count.
        if "\0" in pattern or re.search(r"[)}*+?]\{[\d,]*\d\d|\{[\d,]*\d{4}|(?s:[$^\\].*\)[*+{])", bare.removeprefix("^")):
            return {}, lambda _: UNKNOWN
        if self.code:
            self.lib.regfree(self.code)
        self.code = c.create_string_buffer(512)
        if self.lib.regcomp(self.code, pattern.encode(), self.EXTENDED):
            self.code = None
            return None
        return {}, self.see

    def see(self, text):
        raw, span = text.encode(), (c.c_int * 2)()
        if "\0" in text:
            return UNKNOWN
        if self.lib.regexec(self.code, raw, 1, span, 0):
            return {}
        return {"All": [list(span)], "Whole": list(span) if list(span) == [0, len(raw)] else None}


def in_xsd(pattern, patient):
    """libxml2 says whether it is valid. Its matching is faulty, so the engine of the validator xmlschema does that."""
    try:
        sys.path.append("/usr/lib/python3/dist-packages")
        from elementpath.regex import RegexError, translate_pattern

        xml = c.CDLL("libxml2.so.2")
    except (ImportError, OSError):
        sys.exit("MISSING: libxml2, or elementpath for Python")
    xml.xmlRegexpCompile.restype = c.c_void_p
    xml.xmlSetGenericErrorFunc(None, QUIET)
    code = xml.xmlRegexpCompile(pattern.encode())
    if not code or NOT_XML.search(pattern):
        return None
    xml.xmlRegFreeRegexp(c.c_void_p(code))
    # Outside of brackets it would leave these to Python.
    pattern = re.sub(r"\[(?:\\.|[^]])*\]+|\\.", lambda m: f"[{m[0]}]" if m[0][0] == "\\" and m[0][1] in "dDsSwW" else m[0], pattern)
    # It has a fault with a negated escape in a negated class, and an earlier edition's characters of names.
    misread = re.search(r"\[\^(?:\\.|[^]])*?\\[DSWICP]", pattern)
    has_names = re.search(r"\\[icIC]", pattern)
    try:
        compiled = in_python(translate_pattern(pattern, back_references=False, lazy_quantifiers=False, anchors=False), patient)
    except (RegexError, IndexError):
        return None

    def see(text):
        if NOT_XML.search(text) or misread or has_names and not text.isascii():
            return UNKNOWN
        found = compiled[1](text)["All"][:1]
        return {"All": found, "Whole": found[0] if found else None}

    return compiled and ({}, see)


NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
QUIET = c.CFUNCTYPE(None)(lambda: None)


def answer(question):
    global pcre, posix
    pattern, patient = question["Pattern"], question["Patient"]
    if question["Engine"] == "python":
        compiled = in_python(pattern, patient)
    elif question["Engine"] == "xsd":
        compiled = in_xsd(pattern, patient)
    elif question["Engine"] == "posix":
        posix = posix or POSIX()
        compiled = posix.compile(pattern)
    else:
        pcre = pcre or PCRE()
        compiled = pcre.compile(pattern, patient, {"pcre": PCRE.UTF, "pcre-bytes": 0}[question["Engine"]])
    if not compiled:
        return {"Rejected": True}
    names, see = compiled
    texts, given_up = [], 0
    for text in question["Texts"] or []:
        try:
            texts.append(see(text) if given_up < 2 else UNKNOWN)
        except (TimeoutError, SystemError):  # the second is a fault of Python's, which no result can share
            texts.append(UNKNOWN)
            given_up += 1
    return {"Names": names, "Texts": texts}


if sys.version_info[:2] < (3, 11):
    sys.exit("MISSING: Python 3.11")
signal.signal(signal.SIGVTALRM, give_up)
pcre = posix = None
for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
