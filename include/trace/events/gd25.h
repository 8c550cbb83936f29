/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM gd25

#if !defined(_TRACE_GD25_H) || defined(TRACE_HEADER_MULTI_READ)
#define _TRACE_GD25_H

#include <linux/device.h>
#include <linux/tracepoint.h>

DECLARE_EVENT_CLASS(gd25_command,
		    TP_PROTO(struct device *dev, u8 opcode, u32 addr, u32 len, int error),
		    TP_ARGS(dev, opcode, addr, len, error),
		    TP_STRUCT__entry(__array(char, dev, 16)
				     __field(u8, opcode)
				     __field(u32, addr)
				     __field(u32, len)
				     __field(int, error)),
		    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), sizeof(__entry->dev));
				   __entry->opcode = opcode;
				   __entry->addr = addr;
				   __entry->len = len;
				   __entry->error = error;),
		    TP_printk("%s opcode=%02x addr=%#x len=%u error=%d", __entry->dev,
			      __entry->opcode, __entry->addr, __entry->len, __entry->error)
);

DEFINE_EVENT(gd25_command, gd25_read,
	     TP_PROTO(struct device *dev, u8 opcode, u32 addr, u32 len, int error),
	     TP_ARGS(dev, opcode, addr, len, error));

DEFINE_EVENT(gd25_command, gd25_start,
	     TP_PROTO(struct device *dev, u8 opcode, u32 addr, u32 len, int error),
	     TP_ARGS(dev, opcode, addr, len, error));

DEFINE_EVENT(gd25_command, gd25_done,
	     TP_PROTO(struct device *dev, u8 opcode, u32 addr, u32 len, int error),
	     TP_ARGS(dev, opcode, addr, len, error));

DEFINE_EVENT(gd25_command, gd25_suspend,
	     TP_PROTO(struct device *dev, u8 opcode, u32 addr, u32 len, int error),
	     TP_ARGS(dev, opcode, addr, len, error));

DEFINE_EVENT(gd25_command, gd25_resume,
	     TP_PROTO(struct device *dev, u8 opcode, u32 addr, u32 len, int error),
	     TP_ARGS(dev, opcode, addr, len, error));

#endif /* _TRACE_GD25_H */

#include <trace/define_trace.h>
