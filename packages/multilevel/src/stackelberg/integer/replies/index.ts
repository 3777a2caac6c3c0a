export { ReplyOracle } from "./reply-oracle.js";
