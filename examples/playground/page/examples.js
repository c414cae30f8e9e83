// Each example is a state of the page.
export const examples = {
  "Shorten": { pattern: String.raw`^[0-9][0-9]*\.(json|jsonl|yaml|yml)$`, lines: "12.jsonl\nnotes.yml" },
  "Find a bug": { pattern: String.raw`([0-9]+)(M|G|Mi)`, lines: "memory: 512Mi" },
  "Python to Go": { pattern: String.raw`r"(?<=id=)(?P<id>[0-9]+)(?=;)"`, lines: "user id=42; ok" },
  "A pattern that hangs": { pattern: String.raw`/^(\w+ ?)*$/i` },
  "Checks": { syntax: "json-schema", pattern: "^(?!.*--)[a-z-]{3,63}$" },
  "This but not that": { syntax: "go-full", pattern: String.raw`\d{3}`, other: "[45]..|200" },
  "Homework": { pattern: "c* + c*a(b + c*a)*c*" },
};
