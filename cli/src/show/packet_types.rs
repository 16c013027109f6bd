//! What Open MQ calls the packet types of its cluster protocol.

pub fn name(packet_type: u16) -> Option<String> {
    let own = request(packet_type).or(other(packet_type)).map(|name| format!("G_{name}"));
    own.or_else(|| Some(format!("G_{}_REPLY", request(packet_type.checked_sub(1)?)?)))
}

/// The requests whose reply has the next number and the same name.
fn request(packet_type: u16) -> Option<&'static str> {
    Some(match packet_type {
        1 => "MESSAGE_DATA",
        3 => "MESSAGE_ACK",
        5 => "NEW_INTEREST",
        7 => "REM_DURABLE_INTEREST",
        9 => "INTEREST_UPDATE",
        11 => "LOCK",
        13 => "UPDATE_DESTINATION",
        15 => "REM_DESTINATION",
        17 => "CONFIG_CHANGE_EVENT",
        21 => "CLIENT_CLOSED",
        23 => "STOP_MESSAGE_FLOW",
        25 => "RESUME_MESSAGE_FLOW",
        27 => "RELOAD_CLUSTER",
        29 => "GET_INTEREST_UPDATE",
        31 => "RESET_PERSISTENCE",
        33 => "PING",
        35 => "DURABLE_ATTACH",
        37 => "GOODBYE",
        39 => "TAKEOVER_PENDING",
        51 => "NEW_MASTER_BROKER_PREPARE",
        53 => "NEW_MASTER_BROKER",
        57 => "TAKEOVER_ME_PREPARE",
        59 => "TAKEOVER_ME",
        63 => "TRANSFER_FILE_REQUEST",
        75 => "NOTIFY_PARTITION_ARRIVAL",
        _ => return None,
    })
}

fn other(packet_type: u16) -> Option<&'static str> {
    Some(match packet_type {
        19 => "GET_CONFIG_CHANGES_REQUEST",
        20 => "GET_CONFIG_CHANGES_REPLY",
        41 => "TAKEOVER_COMPLETE",
        43 => "TAKEOVER_ABORT",
        46 => "BROKER_INFO_REPLY",
        47 => "TRANSACTION_INQUIRY",
        48 => "TRANSACTION_INFO",
        49 => "FIRST_INFO",
        55 => "REPLICATION_GROUP_INFO",
        61 => "TAKEOVER_ME_REPLY_ACK",
        65 => "TRANSFER_FILE_LIST",
        67 => "TRANSFER_FILE_START",
        69 => "TRANSFER_FILE_END",
        70 => "TRANSFER_FILE_END_ACK",
        71 => "TRANSFER_FILE_END_ACK_ACK",
        73 => "INFO_REQUEST",
        74 => "INFO",
        _ => return None,
    })
}
