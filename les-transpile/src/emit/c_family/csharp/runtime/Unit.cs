public struct Unit { }
