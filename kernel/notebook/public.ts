export { show } from "./show";
