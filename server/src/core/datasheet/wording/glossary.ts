/** Chinese, in both scripts, and Japanese for the English that the other lists know. The longest match is taken. */
const GLOSSARY: Readonly<Record<string, string>> = {
  // Headings
  contents: '目录 目錄 目次',
  'revision history': '修订记录 修改记录 版本记录 变更记录 修訂記錄 改訂履歴 改定記録',
  'general specifications':
    '基本规格 一般规格 基本参数 产品规格 主要参数 基本特性 概述 一般規格 基本規格 一般仕様 基本仕様 機械的仕様 概要',
  'absolute maximum ratings': '绝对最大额定值 最大额定值 极限参数 极限值 絕對最大額定值 絶対最大定格',
  'electrical characteristics': '电气特性 电气参数 电性参数 电学特性 直流特性 電氣特性 電気的特性',
  'optical characteristics': '光学特性 光学参数 光电特性 光學特性 光学的特性',
  'power sequence': '上电时序 电源时序 上下电时序 電源時序 電源シーケンス',
  timing: '时序 時序 タイミング',
  'pin assignment': '引脚定义 接口定义 管脚定义 引脚说明 引脚描述 接口说明 腳位定義 端子配列 端子名称',
  reliability: '可靠性 信赖性 信賴性 信頼性',
  inspection: '检验标准 检查标准 檢驗標準 外観検査',
  packing: '包装 包裝 梱包',
  precautions: '注意事项 注意事項',
  backlight: '背光源 背光 バックライト',
  touch: '触摸屏 触摸 觸控 タッチパネル',
  // Columns
  item: '项目 参数 項目 參數',
  symbol: '符号 符號 記号',
  min: '最小值 最小値 最小',
  typ: '典型值 典型 标准值 標準值 標準値 標準',
  max: '最大值 最大値 最大',
  unit: '单位 單位 単位',
  condition: '测试条件 条件 條件',
  remark: '备注 備註 備考',
  specification: '规格 内容 規格 內容 仕様',
  pin: '引脚号 引脚 管脚 脚位 腳位 端子番号 端子',
  'no.': '序号 编号 序號 番号',
  name: '名称 名稱',
  function: '功能 描述 说明 說明 機能',
  // The summary
  model: '产品型号 模组型号 型号 型號 型名 形名 品番',
  resolution: '分辨率 解析度 像素数 点阵数 点阵 解像度 画素数 画素構成 絵素構成 ドット構成',
  'active area':
    '有效显示区域 有效显示区 显示区域 有效区域 显示面积 动作区 有效顯示區 顯示區域 有効表示領域 有効表示範囲 駆動表示領域 表示領域',
  'pixel pitch': '像素间距 像素尺寸 点间距 点距 像素間距 画素ピッチ 絵素ピッチ ドットピッチ',
  'display colors': '显示颜色 显示色彩 颜色数 色彩数 顯示顏色 表示色数 表示色',
  'display mode': '显示模式 顯示模式 表示モード',
  'normally black': '常黑 ノーマリーブラック ノーマリブラック',
  'normally white': '常白 ノーマリーホワイト ノーマリホワイト',
  interface: '接口类型 接口方式 接口 介面 インターフェース インターフェイス インタフェース',
  weight: '重量 質量',
  // Ratings
  'logic supply voltage': '逻辑电压 逻辑电源电压 数字电源电压 数字电压 邏輯電壓 ロジック電源電圧',
  'analog supply voltage': '模拟电源电压 模拟电压 類比電壓 アナログ電源電圧',
  'supply voltage': '电源电压 供电电压 工作电压 電源電壓 工作電壓 電源電圧',
  'supply current': '电源电流 工作电流 消耗电流 工作電流 消費電流',
  'power consumption': '功耗 消耗功率 消費電力',
  'forward voltage': '正向电压 順向電壓 順電圧',
  'forward current': '正向电流 順向電流 順電流',
  life: '寿命 壽命',
  'operating temperature': '工作温度 操作温度 工作溫度 操作溫度 動作温度',
  'storage temperature': '存储温度 储存温度 贮存温度 儲存溫度 保存温度',
  uniformity: '均匀性 均匀度 均勻度 輝度分布',
  luminance: '亮度 辉度 輝度',
  contrast: '对比度 對比度 コントラスト',
  'response time': '响应时间 反應時間 響應時間 応答時間 応答速度',
  'viewing angle': '视角 視角 視野角',
  chromaticity: '色坐标 色度 色座標',
  red: '红色 红 紅色 紅 赤色 赤',
  green: '绿色 绿 綠色 綠 緑色 緑',
  blue: '蓝色 蓝 藍色 藍 青色 青',
  white: '白色 白',
  // Timing
  horizontal: '水平',
  vertical: '垂直',
  'horizontal sync': '行同步',
  'vertical sync': '场同步 帧同步 場同步',
  'horizontal period': '行周期 行週期',
  'vertical period': '场周期 帧周期 場週期',
  'horizontal front porch': '行前肩 行前沿',
  'horizontal back porch': '行后肩 行后沿',
  'vertical front porch': '场前肩 场前沿 帧前肩',
  'vertical back porch': '场后肩 场后沿 帧后肩',
  'front porch': '前肩 前沿 前廊 フロントポーチ',
  'back porch': '后肩 后沿 后廊 後肩 後沿 バックポーチ',
  blanking: '消隐 消隱 ブランキング 帰線期間',
  'display period': '显示周期 有效数据 有效像素 有效行 表示期間 表示範囲 有効期間',
  'pulse width': '脉冲宽度 脉宽 脈衝寬度 パルス幅',
  sync: '同步 同期',
  period: '总周期 周期 週期',
  'frame rate': '帧率 帧频 刷新率 刷新频率 幀率 フレーム周波数 フレームレート',
  clock: '像素时钟 时钟 時鐘 時脈 ドットクロック クロック',
  frequency: '频率 頻率 周波数',
};

const ENGLISH = new Map(
  Object.entries(GLOSSARY).flatMap(([english, terms]) => terms.split(' ').map((term) => [term, english])),
);
const TERMS = new RegExp([...ENGLISH.keys()].sort((a, b) => b.length - a.length).join('|'), 'g');
const IDEOGRAPH = '[\\u3040-\\u30ff\\u4e00-\\u9fff]';
const HAS_IDEOGRAPHS = new RegExp(IDEOGRAPH);
const SPREAD_OUT = new RegExp(`(?<=${IDEOGRAPH}) +(?=${IDEOGRAPH})`, 'g');

/** A name that is given in two languages is left once. */
export function inEnglish(text: string): string {
  if (!HAS_IDEOGRAPHS.test(text)) return text;
  return text
    .replace(SPREAD_OUT, '')
    .replace(TERMS, (term) => ` ${ENGLISH.get(term)} `)
    .replace(/\b([a-z][a-z ]{1,30}?)\.?[ /(]+\1\b\.? ?\)?/gi, '$1 ')
    .replace(/ *\t */g, '\t')
    .replace(/(?<=\S) {2}(?=\S)/g, ' ')
    .replace(/^ | $/g, '');
}
