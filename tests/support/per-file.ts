const releases = [];

/** Gives a getter of something costly, which is made on first use, and released when the test file ends. */
export function perFile(make, release) {
  let made = null;
  return () => {
    if (made) return made;
    made = make();
    releases.push(() => {
      const ending = made;
      made = null;
      // A failure to make it has failed the test that asked for it.
      return ending.then(release, () => {});
    });
    return made;
  };
}

export const releaseAll = () => Promise.all(releases.splice(0).map((release) => release()));
