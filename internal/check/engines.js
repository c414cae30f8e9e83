// Answers each line of standard input, a Question in JSON, with an Answer. See engines.go.
const {Script, createContext} = require('vm')
const mostMatches = 20, short = 8
const job = new Script('job()'), box = createContext({})

// see tries each place itself, since under the flag u Node's own search also starts between the
// halves of a character, against the standard.
function see(sticky, whole, text, patient) {
  const bytes = at => Buffer.byteLength(text.slice(0, at))
  const offsets = match => match && Array.from(match.indices).flatMap(span => span ? span.map(bytes) : [-1, -1])
  const matchAt = (re, at) => { re.lastIndex = at; return re.exec(text) }
  const next = at => at + (sticky.unicode && text.codePointAt(at) > 0xffff ? 2 : 1)
  const seen = {All: [], At: [], Whole: patient ? null : offsets(matchAt(whole, 0))}
  for (let at = 0; at <= text.length && seen.All.length < mostMatches;) {
    const match = matchAt(sticky, at)
    if (match) seen.All.push(offsets(match))
    at = match && match[0] ? sticky.lastIndex : next(at)
  }
  for (let at = 0; at <= text.length && text.length <= short; at = next(at)) seen.At.push(offsets(matchAt(sticky, at)))
  return seen
}

function answer({Pattern: source, Texts, Patient}) {
  const flags = 'udy'
  let sticky, whole
  try {
    sticky = new RegExp(source, flags)
    whole = new RegExp(`(?:${source})(?![^])`, flags)
    sticky.test('')
  } catch {
    return {Rejected: true}
  }
  const Names = {}, groups = new RegExp(`|${source}`, flags).exec('').groups ?? {}
  Object.keys(groups).forEach((name, i) => Names[name] = i)
  const seen = (Texts ?? []).map(() => ({Unknown: true}))
  box.job = () => seen.forEach((_, i) => seen[i] = see(sticky, whole, Texts[i], Patient))
  try { job.runInContext(box, {timeout: Patient ? 20000 : 200}) } catch {}
  return {Names, Texts: seen}
}

require('readline').createInterface({input: process.stdin}).on('line', line => console.log(JSON.stringify(answer(JSON.parse(line)))))
