// Unicode 17.0, written by tests/library/unicode.rs.

pub const EDGES: &str = "\
    0009000e000w000x003p003q004g004h04g004g106bk06bv06co06cq06cv06cw06e706e809hc09hd";
