import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PROGRAMS = {
  firefox: { names: ['firefox-esr', 'firefox'], packages: ['firefox-esr'] },
  webkit: { names: ['WebKitWebDriver'], packages: ['webkit2gtk-driver'] },
  display: { names: ['Xvfb'], packages: ['xvfb'] },
};

function find({ names }) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The path of one of PROGRAMS. */
export function findProgram(program) {
  const path = find(PROGRAMS[program]);
  if (!path) throw new Error(`${PROGRAMS[program].names[0]} is not on PATH.`);
  return path;
}

/** Installs the programs that are missing, where that is possible, and else says what to install. */
export function installPrograms() {
  const packages = Object.values(PROGRAMS).flatMap((program) => (find(program) ? [] : program.packages));
  if (packages.length === 0) return;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) {
    throw new Error(`These tests need Linux, with the Debian packages ${packages.join(', ')} or their equivalents.`);
  }
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', 'fonts-liberation', ...packages], options);
}
