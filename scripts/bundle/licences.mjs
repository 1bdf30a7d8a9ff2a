import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const NOTICES = 'ace-elements.LICENSES.txt';

const packageFolderOf = (file) => file.replaceAll('\\', '/').match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [];

function licenceIn(folder) {
  const name = folder.split('node_modules/').pop();
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, and has no licence file to put in ${NOTICES}.`);
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

/** A Rollup plugin that puts the licences of the packages in the script and its parts in a file beside them. */
export function licences() {
  return {
    name: 'licences',
    generateBundle() {
      // A prebundled module lists the files that went into it.
      const files = [...this.getModuleIds()].flatMap((id) => this.getModuleInfo(id).meta.files ?? id);
      const folders = [...new Set(files.flatMap(packageFolderOf))].sort();
      this.emitFile({ type: 'asset', fileName: NOTICES, source: folders.map(licenceIn).join('\n') });
    },
  };
}
