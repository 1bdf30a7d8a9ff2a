const simplified = (name: string) => name.toLowerCase().replace(/[^a-z]|s$/g, '');

/** Warns of each option that nothing reads, since a misspelt limit would limit nothing. */
export function warnOfUnknownOptions(owner: string, options: object, known: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const meant = known.find((candidate) => simplified(candidate) === simplified(name));
    const mend = meant ? `Did you mean ${meant}?` : `Use ${known.join(', ')}.`;
    console.warn(`${owner} has no option "${name}", so it is ignored. ${mend}`);
  }
}
