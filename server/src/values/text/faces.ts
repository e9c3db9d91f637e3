/** What TextStyleAdd and TextStyleRemove do with a sum of style constants. */
import { FACE, overlay, type Style } from './styles';

const EVERY_GROUP = Object.values(FACE).reduce<number>((all, group) => all | group, 0);

/** Plain, which is 0, switches every group off. */
export function addFaces(style: Style, faces: number): Style {
  return overlay(style, { face: faces & EVERY_GROUP, normal: faces === 0 ? EVERY_GROUP : 0 });
}

export function removeFaces(style: Style, faces: number): Style {
  if (faces === 0) return style;
  let removed = 0;
  // Oddly, a group that Plain switched off stays so if it is named, and is forgotten otherwise.
  let staysNormal = FACE.position | FACE.spacing;
  for (const group of Object.values(FACE)) {
    const named = faces & group;
    if (named === 0) continue;
    // Titlecase is Uppercase + Lowercase: it removes either, but neither removes it.
    const isTitlecase = group === FACE.letterCase && named === group;
    const own = style.face & group;
    if (group === FACE.letterCase ? isTitlecase || named === own : named & own) removed |= group;
    if (!isTitlecase) staysNormal |= group;
  }
  return { ...style, face: style.face & ~removed, normal: style.normal & staysNormal };
}
