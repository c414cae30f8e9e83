// Each example is a state of the page.
export const examples = {
  "Shorten": { pattern: String.raw`^[0-9][0-9]*\.(json|jsonl|yaml|yml)$`, lines: "12.jsonl\nnotes.yml" },
  "Find a bug": { pattern: String.raw`([0-9]+)(M|G|Mi)`, lines: "memory: 512Mi" },
  "PCRE to Go": { syntax: "pcre", pattern: String.raw`(?<=id=)\d+(?=;)`, lines: "user id=42; ok", against: "go" },
  "A pattern that hangs": { syntax: "json-schema", pattern: String.raw`^(\w+ ?)*$` },
  "Checks": { syntax: "json-schema", pattern: "^(?!.*--)[a-z-]{3,63}$" },
  "This but not that": { syntax: "go-full", pattern: String.raw`\d{3}`, other: "[45]..|200" },
  "Homework": { syntax: "textbook", pattern: "c* + c*a(b + c*a)*c*" },
};
