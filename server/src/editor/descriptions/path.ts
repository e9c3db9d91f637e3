import { FOLDER, UNKNOWN, type WrittenPath } from '../../analysis/paths';
import type { FileMakerPath } from '../../values/file-path';
import { inlineCode, paragraphs } from '../markdown';

const PLATFORMS = { mac: 'macOS', win: 'Windows', linux: 'Linux' };

const CONTENTS: Record<FileMakerPath['content'], string> = {
  file: 'a file',
  image: 'an image',
  movie: 'audio or video',
  fmnet: 'a hosted FileMaker file',
};

/** What kind of path a line of a list is, and where it works. Nothing for a line that is no path. */
export function describePath(line: WrittenPath, list: WrittenPath[]): string | undefined {
  const { text, path } = line;
  if (!path && !text.startsWith(FOLDER)) return undefined;
  const paths = list.filter((one) => one.text !== '');
  return paragraphs(
    path ? kindOf(path) : '**Full path** from a folder that Get gives',
    path ? reachOf(path) : 'Works on every platform.',
    paths.length > 1
      ? `Path ${paths.indexOf(line) + 1} of ${paths.length}. FileMaker uses the first that it can open.`
      : undefined,
  );
}

function kindOf({ content, form, root, rest }: FileMakerPath): string {
  const target = `to ${CONTENTS[content]}`;
  const place = inlineCode(root.replace(new RegExp(`[${UNKNOWN}${FOLDER}]`, 'g'), '…'));
  if (form === 'network') {
    return `**FileMaker Network path** ${target}${root && `, on the host ${place}`}`;
  }
  if (form === 'share') return `**Shared volume path** ${target}, on the computer ${place}`;
  if (form !== 'relative') return `**Full path** ${target}, on the ${form} ${place}`;
  if (rest.startsWith(FOLDER)) return `**Full path** ${target}, from a folder that Get gives`;
  if (rest.startsWith(UNKNOWN)) return `**Path** ${target}, from a place that is computed`;
  return `**Relative path** ${target}, from the folder of the current FileMaker file if that is open locally`;
}

function reachOf({ form, platform }: FileMakerPath): string {
  if (form === 'network') return 'Works on every platform that can reach the host.';
  if (platform) return `Works on ${PLATFORMS[platform]} only.`;
  if (form === 'drive' || form === 'share') return 'Works on Windows only.';
  return form === 'volume' ? 'Works on macOS and Linux.' : 'Works on every platform.';
}
