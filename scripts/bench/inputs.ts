/** A custom function with a header, comments and the usual built-ins, which calls the one before it. */
export function generatedFunction(number: number, steps: number = 6): string {
  const bindings = Array.from({ length: steps }, (_, step) =>
    [
      `\t// Step ${step + 1}: take the next value and tidy it.`,
      `\t~value${step} = Trim ( Substitute ( GetValue ( items ; ${step + 1} ) ; [ "-" ; " " ] ; [ "_" ; " " ] ) ) ;`,
      `\t~text = ~text & Case ( IsEmpty ( ~value${step} ) ; "" ; Length ( ~value${step} ) > limit ; Left ( ~value${step} ; limit ) & "…" ; ~value${step} )`,
    ].join('\n'),
  );
  const result =
    number === 0 ? '~text' : `If ( limit > 1 ; Tidy${number - 1} ( ~text ; limit - 1 ) ; ~text )`;
  return `/**
 * Tidy${number} ( items ; limit )
 *
 * Joins the first values of a list, each cut to at most limit characters. Hyphens and underscores
 * become spaces, and empty values are left out.
 *
 * @param items A list of values.
 * @param limit The most characters to keep of each.
 */
Let ( [
\t~text = "" ;
${bindings.join(' ;\n')}
] ;
\t${result}
)
`;
}

export function generatedFunctions(count: number): Record<string, string> {
  return Object.fromEntries(
    Array.from({ length: count }, (_, number) => [`Tidy${number}.fmfn`, generatedFunction(number)]),
  );
}

/** A custom function of 30,000 characters, whose steps each call a function of two parameters. */
export function longFormula(calleeAt: (step: number) => string): string {
  let bindings = '';
  for (let step = 0; bindings.length < 30_000; step++) {
    bindings += `\t// Step ${step + 1}.
\t~value${step} = Trim ( ${calleeAt(step)} ( items ; ${step + 1} ) ) ;
\t~text = ~text & Case ( IsEmpty ( ~value${step} ) ; "" ; Left ( ~value${step} ; limit ) & "…" ) ;
`;
  }
  return `// Long ( items ; limit )\nLet ( [\n\t~text = "" ;\n${bindings}\t~result = Trim ( ~text )\n] ;\n\t~result\n)\n`;
}
