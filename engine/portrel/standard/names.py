"""The design states and failure modes that a table of ratios can name."""

from portrel.text import Text

__all__ = ["MODES", "STATES"]

STATES = {
    "permanent": Text("Permanent", "永続状態"),
    "earthquake": Text("Earthquake", "変動状態（地震動）"),
    "waves": Text("Waves", "変動状態（波浪）"),
    "pull": Text("Bollard pull", "変動状態（牽引力）"),
}

MODES = {
    "sliding": Text("Sliding", "滑動"),
    "overturning": Text("Overturning", "転倒"),
    "bearing": Text("Bearing", "支持力"),
    "slip": Text("Circular slip", "円弧すべり"),
    "joint_sliding": Text("Sliding at a joint", "滑動（ブロック境界面）"),
    "joint_overturning": Text("Overturning at a joint", "転倒（ブロック境界面）"),
    "trough_sliding": Text("Sliding, wave trough", "滑動（波の谷）"),
    "trough_overturning": Text("Overturning, wave trough", "転倒（波の谷）"),
    "trough_bearing": Text("Bearing, wave trough", "支持力（波の谷）"),
    "subsoil": Text("Bearing of the real mound and subsoil", "実際のマウンド・基礎地盤の支持力"),
    "waves": Text("Waves (no wave force acts)", "波浪時（波力は作用させていません）"),
    "tsunami": Text("Tsunami", "津波"),
    "permanent": Text("Permanent state", "永続状態"),
    "stress": Text("Wall stress", "矢板の応力"),
    "embedment": Text("Embedment", "根入れ長"),
    "embedment_rowe": Text("Rowe's depth", "根入れ長（ロウ）"),
    "deflection": Text("Deflection", "変位量"),
    "tie": Text("Tie", "タイ材"),
    "waling": Text("Waling", "腹起し"),
    "anchor": Text("Anchor pile", "控え杭の応力"),
    "anchor_embedment": Text("Anchor length", "控え杭の根入れ長"),
    "anchor_distance": Text("Anchor distance", "控え工の距離"),
    "earthquake": Text("Level-1 earthquake", "レベル1地震動"),
    "earthquake_slip": Text("Circular slip in an earthquake", "地震時の円弧すべり"),
    "level2_earthquake": Text("Level-2 earthquake", "レベル2地震動"),
    "liquefaction": Text("Liquefaction", "液状化"),
    "settlement": Text("Settlement", "沈下"),
    "pull": Text("Bollard pull", "船舶の牽引力"),
    "tides": Text("Other tides", "他の潮位"),
    "trough": Text("Wave trough", "波の谷"),
    "scour": Text("Scour", "洗掘"),
    "armour": Text("Stability of armour", "被覆材の安定"),
    "members": Text("Concrete members", "コンクリート部材"),
}
"""What a row checks, and what `not_checked` may list."""
