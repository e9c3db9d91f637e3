import fs from 'node:fs';
import path from 'node:path';

/** The licences of the packages that a bundle's input files come from, which ask to travel with it. */
export function thirdPartyNotices(inputs: string[]): string {
  const folders = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
    ) as Record<string, string>;
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file === undefined ? '' : fs.readFileSync(path.join(folder, file), 'utf8').trim();
    return `${name} ${version} (${license})\n\n${text}`;
  });
  return ['fmcalc bundles these packages.', ...notices].join(`\n\n${'-'.repeat(72)}\n\n`) + '\n';
}
