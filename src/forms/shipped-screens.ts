import fs from 'node:fs';
import path from 'node:path';
import { SourceError } from '../values/words.js';
import { readMenu, readMenuSource } from './menu-file.js';
import type { Screen } from './screen.js';
import { type Frame, readFrame, readScreen } from './screen-file.js';

function filesIn(
  root: string,
  extension: string,
): { file: string; folder: string; text: string }[] {
  return fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => {
      const file = path.join(root, name);
      return { file, folder: path.dirname(name), text: fs.readFileSync(file, 'utf8') };
    });
}

/** Reads the screens/ and menus/ under a folder. */
export function readScreens(root: string): { screens: Screen[]; frames: Map<string, Frame> } {
  const frameFiles = filesIn(path.join(root, 'screens'), '.frame');
  const frames = new Map(
    frameFiles.map(({ file, folder, text }) => [folder, readFrame(file, text)]),
  );
  const frameFor = (file: string, folder: string): Frame => {
    const frame = frames.get(folder);
    if (!frame)
      throw new SourceError({ file, line: 1, column: 1 }, `screens/${folder} has no .frame file`);
    return frame;
  };
  const screenFiles = filesIn(path.join(root, 'screens'), '.screen');
  const models = new Map<string, Screen>();
  const screens = screenFiles.map(({ file, folder, text }) => {
    const frame = frameFor(file, folder);
    return readScreen(file, text, folder, frame, (id) => {
      const model = screenFiles.find((each) => each.file === path.join(file, `../${id}.screen`));
      if (!model) return undefined;
      const read = models.get(model.file) ?? readScreen(model.file, model.text, folder, frame);
      models.set(model.file, read);
      return read;
    });
  });
  const menus = filesIn(path.join(root, 'menus'), '.menu').map(({ file, folder, text }) =>
    readMenu(readMenuSource(file, text), folder, frameFor(file, folder)),
  );
  return { screens: [...screens, ...menus], frames };
}
