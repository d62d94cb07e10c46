// The report needs a few files of two packages that weigh 86 MB, so the files are shipped and the packages are not.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

const FONTS = {
  'DejaVuSansCondensed.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  'DejaVuSansCondensed-Bold.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
  'DejaVuSansMono.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  'DejaVu-LICENSE.txt': 'dejavu-fonts-ttf/LICENSE',
  'NotoSansSC.woff': '@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-400-normal.woff',
  'NotoSansSC-LICENSE.txt': '@fontsource/noto-sans-sc/LICENSE',
  // The interface's font is bundled with the page.
  'Inter-LICENSE.txt': '@fontsource-variable/inter/LICENSE',
};

const root = join(import.meta.dirname, '..');
const folder = join(root, 'resources/fonts');

mkdirSync(folder, { recursive: true });
for (const [name, source] of Object.entries(FONTS)) {
  copyFileSync(join(root, 'node_modules', source), join(folder, name));
}
