// Answers each line of standard input, a Question in JSON, with an Answer. See engines.go.
const {Script, createContext} = require('vm')
const mostMatches = 20, short = 8
const job = new Script('job()'), box = createContext({})

// see tries each place itself, since under the flag u Node's own search also starts between the
// halves of a character, against the standard.
function see(sticky, whole, text, patient, inPlace) {
  // A place between two halves is after three bytes, which no other place is.
  const bytes = at => Buffer.byteLength(text.slice(0, at))
  const offsets = match => match && Array.from(match.indices).flatMap(span => span ? span.map(bytes) : [-1, -1])
  const matchAt = (re, at) => { re.lastIndex = at; return re.exec(text) }
  const next = at => at + (sticky.unicode && text.codePointAt(at) > 0xffff ? 2 : 1)
  const seen = {All: [], At: [], Whole: patient ? null : offsets(matchAt(whole, 0))}
  for (let at = 0; at <= text.length && seen.All.length < mostMatches;) {
    const match = matchAt(sticky, at)
    if (match) seen.All.push(offsets(match))
    else if (inPlace) break
    at = match && match[0] ? sticky.lastIndex : next(at)
  }
  for (let at = 0; at <= text.length && text.length <= short; at = next(at)) seen.At.push(offsets(matchAt(sticky, at)))
  return seen
}

// parts returns the source and the flags of a literal, or of any other text as a source.
function parts(text) {
  const literal = /^\/(?![*])((?:[^\\/[\n\r\u2028\u2029]|\\.|\[(?:[^\\\]\n\r\u2028\u2029]|\\.)*\])+)\/([dgimsuvy]*)$/.exec(text)
  return literal ? literal.slice(1) : [text, '']
}

function answer({Engine, Pattern, Texts, Patient}) {
  const [source, given] = Engine == 'node' ? [Pattern, 'u'] : parts(Pattern)
  const flags = given.replace(/[dgy]/g, '') + 'dy'
  let sticky, whole
  try {
    sticky = new RegExp(source, flags)
    whole = new RegExp(`(?:${source})(?![^])`, flags)
    sticky.test('')
  } catch {
    return {Rejected: true}
  }
  const Names = {}, groups = new RegExp(`|${source}`, flags).exec('').groups ?? {}
  Object.keys(groups).forEach((name, i) => Names[name] = i) // their order will do for their numbers
  const seen = (Texts ?? []).map(() => ({Unknown: true}))
  let BetweenHalves = false
  box.job = () => {
    seen.forEach((_, i) => seen[i] = see(sticky, whole, Texts[i], Patient, given.includes('y')))
    const search = new RegExp(source, given.replace(/[dg]/g, '') + 'g')
    BetweenHalves = search.unicode && [...'a😀b'.matchAll(search)].some(match => match.index == 2)
  }
  try { job.runInContext(box, {timeout: Patient ? 20000 : 200}) } catch {}
  return {Names, Texts: seen, BetweenHalves}
}

require('readline').createInterface({input: process.stdin}).on('line', line => console.log(JSON.stringify(answer(JSON.parse(line)))))
