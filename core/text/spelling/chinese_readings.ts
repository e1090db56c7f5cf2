/**
 * Chinese characters that have two readings. An entry has the character's simplified and
 * traditional forms, a reading, and the words in which it has that reading. The first entry that
 * matches counts, and one without words always matches. Model-labelled.
 *
 * Chinese has no spaces, so a pair may be the end of one word and the start of the next: the 行数 of
 * 运行数据. Words that are prone to this stand after a `|`, and count only at the start of a phrase.
 */
const ENTRIES = `
行 Hang 银行 銀行 行情 | 行业 行業 行数 行數 行号 行號 换行 換行 排行
重 Chong 重启 重啟 重新 重试 重試 重置 重复 重複 重连 重連 重庆 重慶 | 重设 重設 重播 重开 重開 重建 重发 重發
长長 Chang 长度 長度 时长 時長 长按 長按 长沙 長沙 长春 長春 延长 延長 波长 波長
长長 Chang | 长期 長期 长时 長時 过长 過長 太长 太長 最长 最長 长江 長江 长城 長城
乐樂 Yue 音乐 音樂 | 乐曲 樂曲 乐队 樂隊 乐团 樂團 乐器 樂器
调調 Tiao 空调 空調 调节 調節 调整 調整 调试 調試 | 调光 調光 调温 調溫 调速 調速 调频 調頻 微调 微調 调平 調平
校 Xiao 学校 學校 高校 我校 本校 该校 該校 全校 分校
校 Jiao 校准 校準 校验 校驗 | 校正 校对 校對 校时 校時
还還 Huan 还原 還原 还款 還款 | 归还 歸還 退还 退還 返还 返還
的 Di | 目的 的士 的确 的確
地 De 成功地 正确地 正確地 慢慢地 顺利地 順利地
地 Di
弹彈 Tan 弹窗 彈窗 弹簧 彈簧 | 弹出 彈出 弹性 彈性
差 Chai | 出差
藏 Zang 宝藏 寶藏 | 西藏
都 Du | 首都 成都 京都 都市
厦廈 Xia | 厦门 廈門
觉覺 Jiao 睡觉 睡覺 | 午觉 午覺
便 Pian 便宜
会會 Kuai | 会计 會計
了 Liao | 了解
没沒 Mo 淹没 淹沒
模 Mu | 模具
塞 Se 堵塞 阻塞 拥塞 擁塞
着 Zhao | 着火 着急
着 Zhuo | 着陆 着色
给給 Ji | 供给 供給 补给 補給
乾 Qian 乾隆 乾坤
乾 Gan
`.trim().split("\n").map((line) => {
  const [[chars, reading, ...anywhere], atStart = []] = line.split(" | ")
    .map((part) => part.split(" "));
  return { chars, reading, anywhere, atStart };
});

/** The reading of the character at `at` of a phrase, if any-ascii's may be the wrong one. */
export function specialReading(phrase: readonly string[], at: number): string | undefined {
  const startOf = (word: string): number => at - word.indexOf(phrase[at]);
  const isHere = (word: string): boolean =>
    [...word].every((char, index) => char === phrase[startOf(word) + index]) &&
    word.includes(phrase[at]);
  return ENTRIES.find(({ chars, anywhere, atStart }) =>
    chars.includes(phrase[at]) &&
    (anywhere.length + atStart.length === 0 || anywhere.some(isHere) ||
      atStart.some((word) => startOf(word) === 0 && isHere(word)))
  )?.reading;
}
