/** The build bundles such a module into one script, and gives its text. */
declare module "*?text" {
  const text: string;
  export default text;
}
