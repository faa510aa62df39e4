// Its network works in cells of 16 pixels, so its own test rolls by those.
export default { "material-from-photo": { skip: ["tiling"] } };
