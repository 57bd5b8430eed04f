CREATE TABLE "backline"."costs" (
	"id" uuid PRIMARY KEY NOT NULL,
	"owner" text NOT NULL,
	"task_key" uuid,
	"lineage" uuid,
	"step" text,
	"provider" text NOT NULL,
	"item" text NOT NULL,
	"dollars" numeric(14, 6) NOT NULL,
	"outcome" text,
	"day" date NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "backline"."files" (
	"key" text PRIMARY KEY NOT NULL,
	"owner" text NOT NULL,
	"bytes" bigint NOT NULL
);
--> statement-breakpoint
ALTER TABLE "backline"."businesses" ADD COLUMN "limits" json DEFAULT '{}'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "backline"."ads" ADD COLUMN "successor" uuid;--> statement-breakpoint
ALTER TABLE "backline"."steps" ADD COLUMN "version" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "backline"."tasks" ADD COLUMN "terms" json;--> statement-breakpoint
CREATE INDEX "costs_day" ON "backline"."costs" USING btree ("day","owner");--> statement-breakpoint
CREATE INDEX "costs_lineage" ON "backline"."costs" USING btree ("lineage");--> statement-breakpoint
CREATE INDEX "files_owner" ON "backline"."files" USING btree ("owner");--> statement-breakpoint
-- The files that businesses already store are found in the records that name them.
INSERT INTO "backline"."files" ("key", "owner", "bytes")
SELECT found[1], "tasks"."owner", found[2]::bigint
FROM "backline"."tasks"
JOIN "backline"."businesses" ON "businesses"."id"::text = "tasks"."owner"
CROSS JOIN LATERAL (
	SELECT "tasks"."files"::text
	UNION ALL SELECT "output"::text FROM "backline"."steps" WHERE "task_key" = "tasks"."key"
	UNION ALL SELECT "replaced"::text FROM "backline"."ads" WHERE "task_key" = "tasks"."key"
) AS records (content)
CROSS JOIN LATERAL regexp_matches(content, '"key":"(tasks/[^"]+)","name":"(?:[^"\\]|\\.)*","mediaType":"(?:[^"\\]|\\.)*","bytes":(\d{1,15})', 'g') AS found
ON CONFLICT DO NOTHING;
