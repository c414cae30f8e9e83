package written

const ScriptCodes = scriptCodes
