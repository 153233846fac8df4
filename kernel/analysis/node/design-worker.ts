// A thread of `design`.
import { serve } from "../../pool/node/serve";
import { type Brief, STAGES } from "../design/stages";

export default serve((brief: Brief) => brief, STAGES);
