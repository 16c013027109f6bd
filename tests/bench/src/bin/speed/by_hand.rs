//! What a careful person writes in safe Rust: bounds and UTF-8 are checked, embedded zeros are not.

use crate::workloads::{Header, Numbers, User, UserRef, UserRefs, Users};

pub trait Put {
    fn put(&self, out: &mut Vec<u8>);
}

pub trait Get<'a>: Sized {
    fn get(input: &mut &'a [u8]) -> Option<Self>;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Put for $type {
            #[inline]
            fn put(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(&self.to_be_bytes());
            }
        }

        impl Get<'_> for $type {
            #[inline]
            fn get(input: &mut &[u8]) -> Option<Self> {
                let (bytes, rest) = input.split_first_chunk()?;
                *input = rest;
                Some(Self::from_be_bytes(*bytes))
            }
        }
    )*};
}
integers!(u8, u16, u32, u64, i32);

impl Put for Header {
    #[inline]
    fn put(&self, out: &mut Vec<u8>) {
        let mut bytes = [0; 23];
        bytes[0] = self.kind;
        bytes[1..3].copy_from_slice(&self.flags.to_be_bytes());
        bytes[3..7].copy_from_slice(&self.id.to_be_bytes());
        bytes[7..15].copy_from_slice(&self.time.to_be_bytes());
        bytes[15..19].copy_from_slice(&self.len.to_be_bytes());
        bytes[19..].copy_from_slice(&self.sum.to_be_bytes());
        out.extend_from_slice(&bytes);
    }
}

impl Get<'_> for Header {
    #[inline]
    fn get(input: &mut &[u8]) -> Option<Self> {
        let bytes = &mut input.split_off(..23)?;
        Some(Self {
            kind: Get::get(bytes)?,
            flags: Get::get(bytes)?,
            id: Get::get(bytes)?,
            time: Get::get(bytes)?,
            len: Get::get(bytes)?,
            sum: Get::get(bytes)?,
        })
    }
}

impl Put for Option<String> {
    #[inline]
    fn put(&self, out: &mut Vec<u8>) {
        let Some(text) = self else { return out.push(0) };
        out.push(0xff);
        (text.len() as u32).put(out);
        out.extend_from_slice(text.as_bytes());
    }
}

impl<'a, S: From<&'a str>> Get<'a> for Option<S> {
    #[inline]
    fn get(input: &mut &'a [u8]) -> Option<Self> {
        if u8::get(input)? == 0 {
            return Some(None);
        }
        let len = u32::get(input)? as usize;
        Some(Some(std::str::from_utf8(input.split_off(..len)?).ok()?.into()))
    }
}

impl Put for Vec<u32> {
    #[inline]
    fn put(&self, out: &mut Vec<u8>) {
        (self.len() as u32).put(out);
        out.extend(self.iter().flat_map(|number| number.to_be_bytes()));
    }
}

impl Get<'_> for Vec<u32> {
    #[inline]
    fn get(input: &mut &[u8]) -> Option<Self> {
        let len = (u32::get(input)? as usize).checked_mul(4)?;
        Some(input.split_off(..len)?.as_chunks().0.iter().map(|bytes| u32::from_be_bytes(*bytes)).collect())
    }
}

macro_rules! structs {
    ($owned:ident $(, $borrowed:ident)?: $fields:tt) => {
        structs!(@put $owned $fields);
        structs!(@get $owned, $fields);
        $(structs!(@get $borrowed<'a>, $fields);)?
    };
    (@put $type:ident [$($field:ident)*]) => {
        impl Put for $type {
            #[inline]
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)*
            }
        }
    };
    (@get $type:ty, [$($field:ident)*]) => {
        impl<'a> Get<'a> for $type {
            #[inline]
            fn get(input: &mut &'a [u8]) -> Option<Self> {
                Some(Self { $($field: Get::get(input)?),* })
            }
        }
    };
}
structs!(User, UserRef: [uid gid expires flags name sid gecos shell home groups]);
structs!(Users, UserRefs: [items]);
structs!(Numbers: [items]);

impl Put for Vec<User> {
    fn put(&self, out: &mut Vec<u8>) {
        (self.len() as u32).put(out);
        self.iter().for_each(|user| user.put(out));
    }
}

macro_rules! lists {
    ($($type:ty),*) => {$(
        impl<'a> Get<'a> for Vec<$type> {
            fn get(input: &mut &'a [u8]) -> Option<Self> {
                let count = u32::get(input)? as usize;
                let mut users = Self::with_capacity(count.min(input.len()));
                for _ in 0..count {
                    users.push(Get::get(input)?);
                }
                Some(users)
            }
        }
    )*};
}
lists!(User, UserRef<'a>);
