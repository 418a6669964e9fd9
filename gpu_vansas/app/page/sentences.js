// The checker and the readers write English. This gives their usual sentences in Thai, and the rest stay as they are.

import { state } from "./state.js";
import { clock, figure, say } from "./words.js";

// Model-made, as all our Thai is.
const THAI = {
  "vehicle capacity": "เที่ยว {trip} บรรทุก {amount} แต่รถรับได้ {limit}",
  "centre capacity": "ศูนย์ {centre} รับเข้า {amount} แต่จุได้ {limit}",
  "number of centres": "เปิดศูนย์ {amount} แห่ง แต่เปิดได้ไม่เกิน {limit} แห่ง",
  "quantity": "สวน {farm} มี {limit} แต่แผนนี้เก็บ {amount}",
  "delivery": "สวน {farm} ต้องได้รับของ {limit} แต่แผนนี้ส่ง {amount}",
  "one centre": "สวน {farm} ส่งผลผลิตไปมากกว่าหนึ่งศูนย์: {centres}",
  "window": "เที่ยว {trip} ถึงสวน {farm} ไม่ทันเวลา {limit:clock}",
  "deliver by": "เที่ยว {trip} ส่งผลผลิตของสวน {farm} ไม่ทันเวลา {limit:clock}",
  "closing time": "เที่ยว {trip} ถึงศูนย์ {centre} หลังปิดเวลา {limit:clock}",
  "shift": "รถ {vehicle} เสร็จงานไม่ทันเวลาเลิกกะ {limit:clock}",
  "break": "คนขับรถ {vehicle} ไม่มีเวลาพัก",
  "base": "รถ {vehicle} ประจำที่ {base} แต่เที่ยว {trip} ไปศูนย์ {centre}",
  "hours of a vehicle": "รถ {vehicle} ทำงาน {amount} ชม. แต่ทำได้ {limit} ชม.",
  "km of a vehicle": "รถ {vehicle} วิ่ง {amount} กม. แต่วิ่งได้ {limit} กม.",
  "trip hours": "เที่ยว {trip} ใช้เวลา {amount} ชม. แต่ใช้ได้ {limit} ชม.",
  "stops of a trip": "เที่ยว {trip} จอด {amount} จุด แต่จอดได้ {limit} จุด",
  "number of vehicles": "ใช้รถเกินจำนวนที่มี {limit} คัน",
  "size of truck": "รถของเที่ยว {trip} ใหญ่เกินกว่าจะเข้าสวน {farm}",
  "allowed trucks": "รถของเที่ยว {trip} เข้าสวน {farm} ไม่ได้",
  "deliver to": "สวน {farm} ส่งไปศูนย์ {centre} ไม่ได้",
  "products of a centre": "ศูนย์ {centre} ไม่รับ {product}",
  "compartments": "ผลผลิตของเที่ยว {trip} ใส่ช่องบรรทุกไม่พอ",
  "measure": "เที่ยว {trip} มี {measure} {amount} แต่รถรับได้ {limit}",
  "site role": "{place} ถูกเปิดหรือปิดขัดกับที่ข้อมูลกำหนด",
  "unknown place": "ไม่มี {place} ในข้อมูลแล้ว",
};
const CAUSES = [
  [/^(.*) is blank$/, "$1 ว่างอยู่"],
  [/^(.*) is not a number$/, "$1 ไม่ใช่ตัวเลข"],
  [/^(.*) is negative$/, "$1 เป็นค่าติดลบ"],
  [/^(.*) is not in degrees$/, "$1 ไม่ใช่พิกัดที่เป็นองศา"],
  [/^(.*) is not a position\. .*/, "$1 ไม่ใช่พิกัด ให้เขียนแบบ 7.0123, 100.4567"],
  [/^this lists more places.*/, "ตารางนี้มีสถานที่ซึ่งแผนจะไม่ใช้ หากต้องการใช้ ให้ตั้งชื่อว่า ศูนย์ หรือ โรงงาน"],
  [/^this lists more farms.*/, "ตารางนี้มีสวนซึ่งแผนจะไม่ใช้ หากต้องการใช้ ให้ย้ายแถวไปรวมกับตารางสวน"],
  [/^this is about trucks.*/, "ตารางนี้มีข้อมูลรถซึ่งแผนจะไม่ใช้ หากต้องการใช้ ให้รวมไว้ในตารางเดียวชื่อ รถ"],
  [/^(.*) is not a time\. .*/, "$1 ไม่ใช่เวลา ให้เขียนแบบ 7:30"],
  [/^(.*) is not a window\. .*/, "$1 ไม่ใช่ช่วงเวลา ให้เขียนแบบ 7:30-9:00"],
  [/^duplicate id (.*), already used at .*row (\d+)$/, "รหัส $1 ซ้ำกับแถว $2"],
];
const FIELD = /\{(\w+)(:clock)?\}/g;

export function causeInWords(cause) {
  const translation = state.language === "th" && CAUSES.find(([english]) => english.test(cause));
  return translation ? cause.replace(...translation) : cause;
}

export function ruleInWords({ rule, facts, message }) {
  if (state.language === "en") return message;
  const phrase = THAI[rule];
  const hasFacts = phrase && [...phrase.matchAll(FIELD)].every(([, name]) => facts[name] != null);
  if (!hasFacts) return `${say("A rule is broken")}: ${message}`;
  return phrase.replace(FIELD, (_, name, isTime) => {
    const fact = facts[name];
    return isTime ? clock(fact) : typeof fact === "number" ? figure(fact, fact % 1 ? 1 : 0) : fact;
  });
}
