declare module "draco3dgltf/draco_decoder_gltf_nodejs.js" {
  const createDecoder: (settings: object) => Promise<object>;
  export default createDecoder;
}
