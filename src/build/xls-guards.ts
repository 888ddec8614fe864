import type { Plugin } from 'vite';

// SheetJS can loop for ever on a damaged xls. These edits make it throw instead, and change nothing for a sound one.

const STOP = 'throw new Error("Damaged file");';

/** Each is a passage of the library, and what follows it. */
const GUARDS = [
  // The directory's entries link to each other in a ring.
  ['for(; j < q.length; ++j) {', `if(j > pl * pl + pl) ${STOP}`],
  ['FP[i] = FP[j] + "/" + FP[i];', `if(FP[i].length > 4096) ${STOP}`],
  // A text's or a formula's length lies beyond the end of its record.
  ['for(i = 0; i != size; ++i) {', `if(!(i < size)) ${STOP}`],
  ['while(target != blob.l) {', `if(isNaN(target - blob.l)) ${STOP}`],
  // A count is missing, and reading goes on past the record's end.
  [
    'function ReadShift(size/*:number*/, t/*:?string*/)/*:number|string*/ {',
    `if(this.l > this.length + 65536) ${STOP}`,
  ],
  // The author and other properties, which we do not read, state their own number.
  ['function parse_xls_props(cfb/*:CFBContainer*/, props, o) {', 'return;'],
] as const;

/** Fails the build if another version of the library lacks one of the passages. */
export const xlsGuards = (): Plugin => ({
  name: 'xls-guards',
  enforce: 'pre',
  transform: {
    filter: { id: /@e965\/xlsx\/xlsx\.mjs/ },
    handler(code) {
      return GUARDS.reduce((guarded, [passage, guard]) => {
        const parts = guarded.split(passage);
        if (parts.length !== 2) throw new Error(`SheetJS no longer has exactly one "${passage}"`);
        return parts.join(`${passage} ${guard}`);
      }, `/*! SheetJS, modified to stop on damaged files. */\n${code}`);
    },
  },
});
