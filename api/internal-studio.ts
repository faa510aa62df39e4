// What only the studio uses beyond the public entry. It is apart from internal.ts, which every command loads.

/** The studio as a site has files that last, which a call's `files` do not. */
export { blobDisk } from "./browser/blob-disk.js";
/** The studio works on unsaved text, half-wrong projects and reduced pictures, which are no promise to programs. */
export { Editor } from "./editor/editor.js";
