export { wasmModule } from "texmill/sdk";
